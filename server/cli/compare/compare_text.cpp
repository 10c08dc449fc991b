#include <algorithm>
#include <vector>

#include "absl/strings/str_format.h"
#include "core/text/strings.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"
#include "server/cli/compare/compare_report.h"
#include "server/cli/output/terminal.h"

namespace nearmiss::cli {
namespace {

// An alignment of more columns is shown without its unchanged blocks.
constexpr std::size_t kMostColumnsShownWhole = 2000;

// One character as it is shown, on at least one cell of the terminal.
struct Glyph {
  explicit Glyph(char32_t character) {
    constexpr char32_t kTabPicture = 0x2409;
    AppendUtf8(character == kGap ? U'-' : character == U'\t' ? kTabPicture : character, text);
    text = Printable(text);
    std::size_t offset = 0;
    width = DisplayWidth(DecodeNext(text, offset));
    if (width == 0) text.insert(0, ++width, ' ');
  }

  [[nodiscard]] std::string Padded(std::size_t cells) const {
    return text + std::string(cells - width, ' ');
  }

  std::string text;
  std::size_t width = 0;
};

// Names rising positions of a text: by column, with the line before it if there are several.
class PositionNamer {
 public:
  explicit PositionNamer(std::u32string_view text)
      : text_(text), has_lines_(text.find_first_of(U"\r\n") != std::u32string_view::npos) {}

  std::string NameOf(std::size_t position) {
    for (; at_ < position; ++at_) {
      if (text_[at_] == U'\n' ||
          (text_[at_] == U'\r' && !text_.substr(at_ + 1).starts_with(U'\n'))) {
        ++line_;
        line_start_ = at_ + 1;
      }
    }
    return has_lines_ ? Concat(line_, ":", position - line_start_ + 1) : Concat(position + 1);
  }

  // No name is longer.
  [[nodiscard]] std::size_t width() const {
    return has_lines_ ? 2 * Concat(text_.size() + 1).size() + 1 : Concat(text_.size() + 1).size();
  }

 private:
  std::u32string_view text_;
  bool has_lines_;
  std::size_t at_ = 0;
  std::size_t line_ = 1;
  std::size_t line_start_ = 0;
};

Style StyleOf(EditKind kind) {
  if (kind == EditKind::kMatch) return Style::kPlain;
  if (kind == EditKind::kDelete) return Style::kWrong;
  return kind == EditKind::kInsert ? Style::kRight : Style::kChanged;
}

char MarkOf(EditKind kind) {
  if (kind == EditKind::kMatch) return '|';
  if (kind == EditKind::kDelete || kind == EditKind::kInsert) return ' ';
  return kind == EditKind::kSwap ? 'x' : '*';
}

// Writes the columns in blocks of three lines: A, a mark for each column's edit, and B.
class RowWriter {
 public:
  RowWriter(const CompareReport& report, const Alignment& alignment, std::size_t width,
            std::string& out)
      : a_{PositionNamer(report.a), {alignment.a.begin, alignment.a.begin}},
        b_{PositionNamer(report.b), {alignment.b.begin, alignment.b.begin}},
        label_width_(std::max(a_.namer.width(), b_.namer.width())),
        cells_(std::max(width, label_width_ + kLabelExtra + 2) - label_width_ - kLabelExtra),
        hides_unchanged_(alignment.a.size() > kMostColumnsShownWhole),
        out_(out) {}

  void Add(const AlignedColumn& column) {
    const Glyph a(column.a);
    const Glyph b(column.b);
    const std::size_t cells = std::max(a.width, b.width);
    if (marks_.size() + cells > cells_) EndBlock();
    painter_.Append(StyleOf(column.kind), a.Padded(cells), a_.text);
    painter_.Append(StyleOf(column.kind), b.Padded(cells), b_.text);
    marks_.append(cells, MarkOf(column.kind));
    a_.span.end += column.a == kGap ? 0 : 1;
    b_.span.end += column.b == kGap ? 0 : 1;
  }

  void Finish() {
    if (!marks_.empty()) EndBlock();
    NoteHidden();
  }

 private:
  static constexpr std::size_t kLabelExtra = 4;  // "A " and two spaces.

  struct Row {
    PositionNamer namer;
    Span span;
    std::string text = {};
  };

  void EndBlock() {
    if (hides_unchanged_ && marks_.find_first_not_of('|') == std::string::npos) {
      hidden_ += a_.span.size();
    } else {
      NoteHidden();
      out_ += '\n';
      WriteRow('A', a_);
      out_.append(label_width_ + kLabelExtra, ' ');
      painter_.Append(Style::kFaint, marks_, out_);
      out_.erase(out_.find_last_not_of(' ') + 1) += '\n';
      WriteRow('B', b_);
    }
    marks_.clear();
    for (Row* row : {&a_, &b_}) {
      row->text.clear();
      row->span.begin = row->span.end;
    }
  }

  void WriteRow(char name, Row& row) {
    const std::string position = row.namer.NameOf(row.span.begin);
    painter_.Append(Style::kFaint, absl::StrFormat("%c %*s  ", name, label_width_, position), out_);
    out_.append(row.text) += '\n';
  }

  void NoteHidden() {
    if (hidden_ == 0) return;
    out_ += '\n';
    painter_.Append(Style::kFaint, Concat("(", std::exchange(hidden_, 0), " equal characters)"),
                    out_);
    out_ += '\n';
  }

  Painter painter_;
  Row a_;
  Row b_;
  std::string marks_;
  std::size_t label_width_;
  std::size_t cells_;
  bool hides_unchanged_;
  std::size_t hidden_ = 0;
  std::string& out_;
};

void AppendEditScript(const CompareReport& report, const Alignment& alignment, std::string& out) {
  const Painter painter;
  PositionNamer namer(report.a);
  std::string_view separator = "\n";
  ForEachChange(alignment, [&](EditKind kind, Span a, Span b) {
    out += Concat(std::exchange(separator, ""), "at ", namer.NameOf(a.begin), " ", EditName(kind));
    if (kind != EditKind::kInsert) {
      painter.Append(Style::kWrong, Concat(" \"", Utf8Of(report.a, a), "\""), out);
    }
    if (kind != EditKind::kInsert && kind != EditKind::kDelete) out += " ->";
    if (kind != EditKind::kDelete) {
      painter.Append(Style::kRight, Concat(" \"", Utf8Of(report.b, b), "\""), out);
    }
    out += '\n';
  });
}

std::string CellText(const MatrixCell& cell) { return cell.value ? NumberText(*cell.value) : "."; }

// Cells on an optimal path are in brackets.
void AppendMatrixText(const CompareReport& report, std::string& out) {
  const Painter painter;
  std::size_t width = 2;
  for (const auto& row : *report.matrix) {
    for (const MatrixCell& cell : row) width = std::max(width, CellText(cell).size());
  }
  const auto end_line = [&] { out.erase(out.find_last_not_of(' ') + 1) += '\n'; };
  out.append("\n").append(width + 4, ' ');
  for (const char32_t character : report.b) {
    const Glyph glyph(character);
    out.append(width + 1 - glyph.width, ' ').append(glyph.text) += ' ';
  }
  end_line();
  for (std::size_t i = 0; i < report.matrix->size(); ++i) {
    out += Glyph(i == 0 ? U' ' : report.a[i - 1]).Padded(2);
    for (const MatrixCell& cell : (*report.matrix)[i]) {
      const bool is_marked = cell.is_on_optimal_path;
      const std::string text = Concat(is_marked ? "[" : " ", CellText(cell), is_marked ? "]" : " ");
      out.append(width + 2 - text.size(), ' ');
      painter.Append(is_marked ? Style::kRight : Style::kPlain, text, out);
    }
    end_line();
  }
}

std::string ValueName(Metric metric) {
  if (metric == Metric::kSimilarity) return "similarity score";
  const bool is_length = metric == Metric::kLcs || metric == Metric::kScs || metric == Metric::kLcf;
  const auto names = MetricNames();
  const auto named = std::find_if(names.begin(), names.end(),
                                  [&](const auto& entry) { return entry.second == metric; });
  return named->first + (is_length ? " length" : " distance");
}

}  // namespace

void AppendComparisonSummary(const CompareReport& report, double value, std::string& out) {
  out += ValueName(report.metric) + ": ";
  Painter().Append(Style::kBold, NumberText(value), out);
  out += '\n';
  if (report.counts) {
    out += Concat("optimal alignments: ", report.counts->optimal,
                  "\nall alignments: ", report.counts->all, "\n");
  }
  if (report.matrix) AppendMatrixText(report, out);
}

void AppendAlignmentText(const CompareReport& report, const Alignment& alignment, std::size_t width,
                         std::string& out) {
  RowWriter rows(report, alignment, width, out);
  ForEachColumn(alignment, report.a, report.b,
                [&](const AlignedColumn& column) { rows.Add(column); });
  rows.Finish();
  AppendEditScript(report, alignment, out);
  if (const auto text = MeasuredString(report, alignment)) {
    out += Concat("\n", report.metric == Metric::kScs ? "holds both" : "in both", ": \"",
                  Printable(*text), "\"\n");
  }
}

}  // namespace nearmiss::cli
