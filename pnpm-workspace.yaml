packages:
  # Named so that changesets gives the root its version too.
  - .
  - apps/*
  - packages/*
  - tools/*

# pnpm would otherwise take the silence that .npmrc asks of npm.
loglevel: info

# An optional tracer of the logger under the tests' FTP server.
ignoredOptionalDependencies:
  - dtrace-provider

# BullMQ's msgpackr finds a prebuilt binary, or does without.
ignoredBuiltDependencies:
  - msgpackr-extract
