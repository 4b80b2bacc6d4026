import pg from "pg";
import utils from "pg/lib/utils.js";

export interface Statement {
  /** Without one, it is parsed again each time. */
  readonly name?: string | undefined;
  readonly text: string;
  readonly values?: readonly unknown[] | undefined;
}

interface Column {
  readonly name: string;
  readonly parse: (text: string) => unknown;
}

/** A statement that a session has parsed, or has been sent to parse. */
interface Parsed {
  readonly text: string;
  /** Known once it has run. PostgreSQL refuses to run a prepared statement whose columns would change. */
  columns?: readonly Column[];
}

/** The driver's own type allows only the built-in ids, and leaves the result untyped. */
interface TypeParsers {
  readonly getTypeParser: (id: number) => Column["parse"];
}

type Fields = readonly (string | null)[];

const preparedOn = new WeakMap<pg.ClientBase, Map<string, Parsed>>();

/**
 * Statements that end in one Sync message, so that PostgreSQL answers them all with one write to its socket. The driver
 * would follow each with a Sync, and ask for each one's columns every time. After an error, the rest are not run.
 * The driver calls the methods that begin with `handle`.
 */
export class StatementBatch extends pg.Query {
  readonly #prepared: Map<string, Parsed>;
  readonly #sent: { readonly parsed: Parsed; readonly rows: Fields[] }[] = [];
  readonly #newNames: string[] = [];
  #completed = 0;

  constructor(
    private readonly client: pg.ClientBase,
    private readonly statements: readonly Statement[],
    /** The driver reads it. Or a shorter one in the URL would end a statement that is meant to take long. */
    readonly query_timeout: number | undefined,
    onEnd: (error: Error | undefined) => void,
  ) {
    super("", onEnd);
    this.#prepared = preparedOn.get(client) ?? new Map<string, Parsed>();
    preparedOn.set(client, this.#prepared);
  }

  override readonly submit = (connection: pg.Connection): Error | undefined => {
    // Whatever can throw comes first, so that no batch is sent in part.
    let values: (Buffer | string | null)[][];
    try {
      values = this.statements.map((statement) => this.#valuesOf(statement));
    } catch (error) {
      return new Error("A statement cannot be sent", { cause: error });
    }
    connection.stream.cork();
    for (const [index, statement] of this.statements.entries()) {
      const parsed = this.#parse(connection, statement);
      connection.bind({ statement: statement.name, values: values[index] }, true);
      if (parsed.columns === undefined) connection.describe({ type: "P" }, true);
      connection.execute(null, true);
      this.#sent.push({ parsed, rows: [] });
    }
    connection.sync();
    connection.stream.uncork();
    return undefined;
  };

  #valuesOf({ name, text, values = [] }: Statement): (Buffer | string | null)[] {
    if (name !== undefined && (this.#prepared.get(name)?.text ?? text) !== text)
      throw new Error(`Two statements have the name "${name}"`);
    return values.map((value) => utils.prepareValue(value));
  }

  #parse(connection: pg.Connection, { name = "", text }: Statement): Parsed {
    const known = this.#prepared.get(name);
    if (known) return known;
    const parsed = { text };
    if (name !== "") {
      this.#prepared.set(name, parsed);
      this.#newNames.push(name);
      // Any message stops PostgreSQL's idle timeout, but Close leaves the session shown as idle. If this process froze
      // right after one, the reaper would pass the session over too. An empty statement makes it active first.
      connection.parse({ name: "", text: "", types: [] }, true);
      // A batch that failed may have parsed it. To close a name that does not exist is no error.
      connection.close({ type: "S", name }, true);
    }
    connection.parse({ name, text, types: [] }, true);
    return parsed;
  }

  handleRowDescription({ fields }: { fields: readonly pg.FieldDef[] }): void {
    const current = this.#sent[this.#completed];
    const parsers: TypeParsers = this.client;
    if (current)
      current.parsed.columns = fields.map(({ name, dataTypeID }) => ({
        name,
        parse: parsers.getTypeParser(dataTypeID),
      }));
  }

  handleDataRow({ fields }: { fields: Fields }): void {
    this.#sent[this.#completed]?.rows.push(fields);
  }

  handleCommandComplete(): void {
    const current = this.#sent[this.#completed++];
    if (current) current.parsed.columns ??= [];
  }

  /** For a batch that has failed, whose statements may not have been parsed. */
  forgetNewStatements(): void {
    for (const name of this.#newNames) this.#prepared.delete(name);
  }

  /** For a batch that has succeeded. */
  rowsOf<Row extends pg.QueryResultRow>(index: number): Row[];
  rowsOf(index: number): pg.QueryResultRow[] {
    const { parsed, rows = [] } = this.#sent[index] ?? {};
    const columns = parsed?.columns ?? [];
    return rows.map((fields) => {
      const row: pg.QueryResultRow = {};
      columns.forEach(({ name, parse }, place) => {
        const text = fields[place];
        row[name] = typeof text === "string" ? parse(text) : null;
      });
      return row;
    });
  }
}
