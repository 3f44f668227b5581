packages:
  - apps/*
  - packages/*
  - tools/*
