// Loads the bundle's files with the code that V8 compiled for them at build time.
// Another release of V8 rejects that code, and compiles the source as usual.
const { readFileSync } = require('node:fs');
const { join, sep } = require('node:path');
const { Script } = require('node:vm');

const folder = join(__dirname, '../bundle');
const modules = new Map();

function cacheOf(filename) {
  try {
    return readFileSync(`${filename}.v8`);
  } catch {
    return undefined;
  }
}

function compile(name) {
  const filename = folder + sep + name;
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  return new Script(source, { filename, cachedData: cacheOf(filename) });
}

function load(name) {
  if (!modules.has(name)) {
    const module = { exports: {} };
    modules.set(name, module);
    const requireOwn = (id) => (id.startsWith('./') ? load(id.slice(2)) : require(id));
    compile(name).runInThisContext()(module.exports, requireOwn, module, folder + sep + name, folder);
  }
  return modules.get(name).exports;
}

module.exports = { compile, load };
