#!/usr/bin/env node
require('./load.js').load('convert-cookiefile.js');
