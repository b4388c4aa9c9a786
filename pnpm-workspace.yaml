packages:
  - packages/*
  - test
  - examples
  - bench
  - scripts

# npm installs the root package from a git URL and does not know `workspace:` ranges, so the root
# names no workspace package. Hoisting lets tests, examples and benchmarks import them all the same.
publicHoistPattern:
  - "@anywire/*"

ignoredBuiltDependencies:
  - esbuild
