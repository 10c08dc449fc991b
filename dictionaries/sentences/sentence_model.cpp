#include "dictionaries/sentences/sentence_model.h"

#include <bit>

#include "core/index/packed_arrays.h"

namespace nearmiss::dictionaries {

absl::StatusOr<SentenceModel> SentenceModel::View(std::string_view bytes) {
  ArrayReader reader(bytes);
  SentenceModel model;
  model.key_numbers = NumberTable(reader.Array<std::uint64_t>());
  model.keys = reader.Array<KeyFacts>();
  model.confusions = reader.Array<Confusion>();
  model.token_starts = reader.Array<std::uint32_t>();
  model.token_keys = reader.Bytes();
  model.log_shares = reader.Array<std::int16_t>();
  model.articles = NumberTable(reader.Array<std::uint64_t>());
  const std::string_view weights = reader.Bytes();
  const std::size_t network_size = Network::BytesFor(model.log_shares.size());
  if (!reader.ok() || weights.size() != network_size + sizeof(Affinities))
    return absl::DataLossError("the network's weights do not fit its tokens");
  model.network = Network(weights, model.log_shares.size());
  model.affinities = reinterpret_cast<const Affinities*>(&weights[network_size]);
  return model;
}

const KeyFacts* SentenceModel::Find(std::string_view key) const {
  const std::uint32_t number = key_numbers.Find(key);
  return number == 0 ? nullptr : &keys[number - 1];
}

std::optional<TokenNumber> SentenceModel::TokenOf(std::string_view key) const {
  // The tokens are the first keys.
  const std::uint32_t number = key_numbers.Find(key) - 1;
  return number < log_shares.size() ? std::optional<TokenNumber>(number) : std::nullopt;
}

std::string_view SentenceModel::KeyOf(TokenNumber token) const {
  return token_keys.substr(token_starts[token], token_starts[token + 1] - token_starts[token]);
}

ArticleUse SentenceModel::ArticlesBefore(std::string_view key) const {
  return std::bit_cast<ArticleUse>(articles.Find(key));
}

}  // namespace nearmiss::dictionaries
