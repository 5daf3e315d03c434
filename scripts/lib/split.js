// Splits the page's module in two, so that the first picture does not wait for the other screens.
//
// Yew reaches every component and closure through the function table. The first module has a stub in the
// slots of those that match LATER; the second has their functions and nothing else, shares the first one's
// memory, tables and globals, and fills the slots when it is instantiated. wasm-opt then drops from each
// what it no longer reaches. A stub that is called too early loads the second module and calls its slot
// again, so a wrong choice in the page only costs time. The starter cannot do that; the test of a first
// visit finds both mistakes.

import { KIND, Reader, SECTION, block, join, list, name } from "./wasm.js";

/** Modules and functions of which nothing runs before the first picture is there. */
const LATER = [
  "app::balance::compact",
  "app::compare",
  "app::export::button",
  "app::forms::takt",
  "app::grid",
  "app::hand",
  "app::import",
  "app::library",
  "app::open::file",
  "app::open::generated",
  "app::pictures::charts",
  "app::pictures::table",
  "app::report",
  "app::share::embed",
  "app::share::messages::listen",
  "app::simulation",
  "app::storage::autosave::drain",
  "app::tasks",
  "app::trace",
  "lab::",
  "search::local::repair",
  "search::local::windows",
  "search::stations::costs",
  "search::stations::loads::sequenced",
  "search::stations::loads::two_sided",
];
// The compiler merges equal functions under one of their names. Small ones, and those of Yew's state
// hooks, often equal one that the first picture needs.
const SMALLEST = 256;
const OFTEN_MERGED = /^<+yew\S*::hooks::use_reducer/;
/** The function of src/bin/app.rs that loads the second module. */
const LOADER = "load_rest";
const [CALL, CALL_INDIRECT, LOCAL_GET, CONST, END] = [0x10, 0x11, 0x20, 0x41, 0x0b].map((code) => Buffer.of(code));

const later = new RegExp(`taktline(\\[\\w+\\])?::(${LATER.join("|")})`);
/** @param {string} symbol */
const canWait = (symbol) => later.test(symbol) && !OFTEN_MERGED.test(symbol) && /^<*taktline|Stateful>::view|\{closure|\{async/.test(symbol);

/** @param {Buffer} bytes */
function parse(bytes) {
  const sections = new Reader(bytes.subarray(8)).sections();
  /** @type {<T>(id: number, item: (reader: Reader) => T) => T[]} */
  const read = (id, item) => new Reader(sections.find((section) => section.id === id)?.content ?? Buffer.of(0)).list(item);
  const limits = (/** @type {Reader} */ reader) => (reader.number() ? [reader.number(), reader.number()] : reader.number());
  const imports = read(SECTION.import, (reader) =>
    reader.span(() => [reader.block(), reader.block(), expect(reader.number() === KIND.function), reader.number()]),
  );
  const [slots, ...others] = read(SECTION.element, (reader) => {
    const [mode, , offset] = [reader.number(), reader.number(), reader.number(), reader.number()];
    expect(mode === 0 && offset === 1);
    return reader.list(() => reader.number());
  });
  expect(others.length === 0);
  const custom = sections.filter(({ id }) => id === SECTION.custom).map(({ content }) => new Reader(content));
  const names = custom.find((reader) => reader.block().toString() === "name")?.sections().find(({ id }) => id === 1);
  return {
    sections,
    imports,
    slots,
    names: new Map(new Reader(names?.content ?? Buffer.of(0)).list((reader) => [reader.number(), reader.block().toString()])),
    parameterCounts: read(SECTION.type, (reader) => [reader.number(), reader.block().length, reader.block()][1]),
    types: read(SECTION.function, (reader) => reader.number()),
    bodies: read(SECTION.code, (reader) => reader.block()),
    exports: read(SECTION.export, (reader) => ({ label: reader.block().toString(), kind: reader.number(), index: reader.number() })),
    // What both modules use, each with its type as an import states it.
    shared: [
      ...read(SECTION.table, (reader) => reader.span(() => [reader.number(), limits(reader)])).map(share(KIND.table)),
      ...read(SECTION.memory, (reader) => reader.span(() => limits(reader))).map(share(KIND.memory)),
      // A global's type and mutability are followed by its value: an opcode, a number and an end.
      ...read(SECTION.global, (reader) => reader.span(() => [1, 2, 3, 4, 5].map(() => reader.number())).subarray(0, 2)).map(share(KIND.global)),
    ],
  };
}

/** @param {number} kind */
const share = (kind) => (/** @type {Buffer} */ type, /** @type {number} */ index) => ({ label: `shared-${kind}-${index}`, kind, index, type });

/** @param {boolean} holds */
function expect(holds) {
  if (!holds) throw new Error("the page's module has a shape that scripts/lib/split.js does not know");
}

/**
 * @param {Buffer} bytes a module with its function names, in Rust's v0 mangling
 * @returns {{first: Buffer, rest: Buffer}}
 */
export function split(bytes) {
  const { sections, imports, slots, names, parameterCounts, types, bodies, exports, shared } = parse(bytes);
  const moved = slots
    .map((index, at) => ({ index, slot: at + 1, own: index - imports.length }))
    .filter(({ index, own }) => canWait(names.get(index) ?? "") && bodies[own].length >= SMALLEST);
  const loader = exports.find(({ label }) => label === LOADER)?.index ?? -1;
  expect(moved.length > 0 && loader >= 0);

  const stubs = moved.map(({ slot, own }) => {
    const parameters = Array.from({ length: Number(parameterCounts[types[own]]) }, (_, index) => join(LOCAL_GET, index));
    return join(0, CALL, loader, ...parameters, CONST, slot, CALL_INDIRECT, types[own], 0, END);
  });
  const stubbed = [...slots];
  moved.forEach(({ slot }, stub) => (stubbed[slot - 1] = imports.length + bodies.length + stub));
  /** @type {(offset: number, indices: number[]) => Buffer} */
  const segment = (offset, indices) => join(0, CONST, offset, END, list(indices.map((index) => join(index))));

  /** @param {Record<number, Buffer[] | null>} changes the new items of a section, or null to drop it */
  function rewritten(changes) {
    const kept = sections.filter(({ id }) => id !== SECTION.custom && changes[id] !== null);
    return join(bytes.subarray(0, 8), ...kept.map(({ id, content }) => join(id, block(changes[id] ? list(changes[id]) : content))));
  }
  const dropped = [SECTION.table, SECTION.memory, SECTION.global, SECTION.export, SECTION.start, SECTION.data, SECTION.dataCount];
  return {
    first: rewritten({
      [SECTION.function]: [...types, ...moved.map(({ own }) => types[own])].map((type) => join(type)),
      [SECTION.export]: [...exports, ...shared].map(({ label, kind, index }) => join(name(label), kind, index)),
      [SECTION.element]: [segment(1, stubbed)],
      [SECTION.code]: [...bodies, ...stubs].map((body) => block(body)),
    }),
    rest: rewritten({
      ...Object.fromEntries(dropped.map((id) => [id, null])),
      [SECTION.import]: [...imports, ...shared.map(({ label, kind, type }) => join(name("first"), name(label), kind, type))],
      [SECTION.element]: moved.map(({ slot, index }) => segment(slot, [index])),
    }),
  };
}
