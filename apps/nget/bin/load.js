// Loads the bundle's files with the code that V8 compiled for them at build time.
// Another release of V8 rejects that code, and compiles the source as usual.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const folder = join(__dirname, '../bundle');
const modules = new Map();

function compile(name) {
  const filename = join(folder, name);
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  const cachedData = existsSync(`${filename}.v8`) ? readFileSync(`${filename}.v8`) : undefined;
  return new Script(source, { filename, cachedData });
}

function load(name) {
  if (!modules.has(name)) {
    const module = { exports: {} };
    modules.set(name, module);
    const requireOwn = (id) => (id.startsWith('./') ? load(id.slice(2)) : require(id));
    compile(name).runInThisContext()(module.exports, requireOwn, module, join(folder, name), folder);
  }
  return modules.get(name).exports;
}

module.exports = { compile, load };
