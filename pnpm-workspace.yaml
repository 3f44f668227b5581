packages:
  - apps/*
  - packages/*
  - tools/*

# pnpm would otherwise take the silence that .npmrc asks of npm.
loglevel: info
