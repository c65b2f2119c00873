// What the sandbox and its server say to each other, and what a design keeps. No page loads this.
// sample_answers.py holds the first part to what the server really sends.

// The server's answers.

type Scenario = Record<string, unknown>; // which a page only hands back
type Memo = Record<string, unknown>; // likewise
type Figure = [name: string, value: string];

interface DesignView {
  error?: undefined;
  scenario: Scenario;
  memo: Memo;
  link: string;
  toml: string;
  figures: Figure[];
  figure_notes: Record<string, string | undefined>;
  moves: string[];
  advice: Advice | null;
  form: DesignForm;
  stepper: StepperData;
  challenge: Verdict | null;
  notes: string[];
  columns?: ColumnMenus;
}

interface Refusal {
  error: string;
  status?: number; // which requests.js adds: 0 if the server was not reached
  columns?: ColumnMenus;
}

interface DesignForm {
  kind: string;
  kinds: string[];
  kind_labels: Record<string, string>;
  movable: boolean;
  gap: number | null;
  today: boolean;
  principal: string;
  settings: Record<string, number | string | null>;
  workers: WorkerFields[];
  messages: { name: string; told: string }[];
  links: { monitor: number; worker: number; text: string }[];
  rules: { worker: number; rule: number; text: string; amount: number | null }[];
}

// A field that is missing has no column, and one that is null cannot be changed.
interface WorkerFields {
  name: string;
  cost: number;
  accuracy?: number;
  location?: number | null;
  department?: string;
  layer?: number | "" | null;
  manager?: string;
  lost?: boolean;
}

interface Advice {
  finding: string;
  moves: { worker: number; manager: number; name: string; who: string; steps: string[]; effect: string }[];
  rest: string;
  rests_on: string;
  kept: { worker: number; name: string }[];
  made: number;
  files: { "moves.csv": string; "staff-after.csv": string };
}

interface Verdict {
  solved: boolean;
  exploring?: true;
  text: string;
  figures: Figure[];
}

interface ColumnMenus {
  headers: string[];
  roles: Record<string, string[] | undefined>;
}

// As much as the sandbox reads. The rest is for the stepper.
interface StepperData {
  robust: boolean;
  panels: { card?: number[]; [more: string]: unknown }[];
  [more: string]: unknown;
}

// The page's requests.

interface Edit {
  action: string;
  worker?: number;
  monitor?: number;
  rule?: number;
  key?: string;
  value?: string | number;
  reprice?: boolean;
}

interface Upload {
  name: string;
  content: string;
  columns?: Record<string, string[]>;
}

interface DesignRequest {
  scenario?: Scenario;
  link?: string;
  example?: string;
  file?: Upload;
  memo?: Memo;
  edit?: Edit;
  phone?: boolean;
}

// What a design keeps.

// A staff list, with the scenario beside which it was read.
interface Sheet {
  file: Upload;
  beside?: Scenario;
  menus: ColumnMenus;
}

// One design in a history. Without a link, it is the page's opening.
interface Step {
  link?: string;
  memo?: Memo;
  sheet?: Sheet;
  example?: string;
  given?: boolean; // by a link, and not yet changed
}

// `place` names the part of the editor that shows a refusal.
type EditJob = { kind: "edit"; edit: Edit; place: string; typed?: boolean };
type OpenJob = { kind: "open"; source: DesignRequest | null; place: string };
type Job = EditJob | OpenJob | { kind: "undo" | "show" | "show pinned"; place?: undefined };

// Text in a field that is not yet part of the design.
interface Entry {
  edit: Edit;
  place: string;
  state: "unsent" | "sent" | "refused";
  error?: string;
}

interface Problem {
  message: string;
  place: string;
}

// Earlier releases stored only the link.
interface DesignRecord extends Step {
  past?: Step[];
  waiting?: Job[];
  entries?: Entry[];
  pinned?: string;
  addressed?: string;
}

interface DesignOptions {
  opening: DesignRequest;
  ask: (request: DesignRequest) => Promise<DesignView | Refusal>;
  worthRetrying: (refusal: Refusal) => boolean;
  stored: { get(): DesignRecord; set(record: DesignRecord): void };
}
