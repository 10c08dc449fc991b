# Hooks for https://pre-commit.com. They run the nearmiss that is on PATH.
- id: nearmiss
  name: nearmiss
  description: Report typos.
  # pre-commit names every staged file, also those that are other people's.
  entry: nearmiss check --as-found
  # The files follow, and a name may start with a dash. End your own args with -- too.
  args: [--]
  language: system
  types: [text]
  # Without stages, a hook would also be given the commit message. These names came with 3.2.0.
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0
  # One process judges all the files by the same word counts, and uses every core.
  require_serial: true
- id: nearmiss-fix
  name: nearmiss --fix
  description: Make the clear corrections in comments and prose, and report the other typos.
  entry: nearmiss check --as-found --fix
  args: [--]
  language: system
  types: [text]
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0
  require_serial: true
- id: nearmiss-commit-message
  name: nearmiss (commit message)
  description: Report typos in the commit message.
  entry: nearmiss check
  args: [--]
  language: system
  stages: [commit-msg]
