# Hooks for https://pre-commit.com. They run the nearmiss that is on PATH.
- id: nearmiss
  name: nearmiss
  description: Report typos.
  entry: nearmiss check
  language: system
  types: [text]
  # One process judges all the files by the same word counts, and uses every core.
  require_serial: true
- id: nearmiss-fix
  name: nearmiss --fix
  description: Make the clear corrections in comments and prose, and report the other typos.
  entry: nearmiss check --fix
  language: system
  types: [text]
  require_serial: true
- id: nearmiss-commit-message
  name: nearmiss (commit message)
  description: Report typos in the commit message.
  entry: nearmiss check
  language: system
  stages: [commit-msg]
