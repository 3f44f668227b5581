#!/usr/bin/env node
// V8 would optimise undici's WebAssembly parser in the background, and exit would wait for that.
require('node:v8').setFlagsFromString('--liftoff-only');
require('../bundle/cli.js');
