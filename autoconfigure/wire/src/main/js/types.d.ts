import type { Component } from "./core/component.js";
import type { RequestError } from "./core/request.js";

/** State and payloads, whose shape only the application knows. */
export type Value = any;
export type Cleanup = (run: () => void) => void;

export interface Snapshot {
  data: Record<string, Value>;
  memo: { id: string; name: string; isolate?: boolean; assets?: string[] } & Record<string, Value>;
}

export interface Download {
  name: string;
  content: string;
  contentType?: string;
}

export type NoticeKind =
  "slow" | "retrying" | "offline" | "navigate" | "unknown" | "refused" | "upload" | "expired" | "restored";

export interface Effects {
  html?: string;
  returns?: Value[];
  dispatches?: { name: string; params?: Value; self?: boolean; to?: string }[];
  listeners?: string[];
  redirect?: string;
  redirectUsingNavigate?: boolean;
  /** Only in a stored page: the state as the user left it. */
  unsent?: Record<string, Value>;
  download?: Download;
  downloads?: Download[];
  url?: Record<string, { as?: string; use?: "push" | "replace"; alwaysShow?: boolean; except?: Value }>;
  xjs?: { expression: string; params: Value[] }[];
  js?: Record<string, string>;
  scripts?: Record<string, string>;
  [other: string]: Value;
}

export interface CommitPayload {
  snapshot: string;
  updates: Record<string, Value>;
  calls: { path: string; method: string; params: Value[] }[];
}

export interface CommitReply {
  snapshot: string;
  effects: Effects;
}

export interface Reply {
  components: CommitReply[];
  assets?: Record<string, string>;
}

/** An attribute such as `wire:click.prevent="save(1)"`. */
export interface Directive {
  raw: string;
  value: string;
  modifiers: string[];
  expression: string;
}

export interface DirectiveContext {
  el: HTMLElement;
  directive: Directive;
  component: Component;
  $wire: Value;
  cleanup: Cleanup;
  effect(run: () => void): void;
}

type Subscribe<T = void> = (callback: (detail: T) => void) => void;
type OnElement = { el: HTMLElement; component: Component };

export interface Hooks {
  started: object;
  navigated: object;
  "navigation.loaded": {
    visitPage(url: URL, redirected: boolean): Promise<void>;
    traverse(): Promise<void>;
    prefetch(url: string | undefined): void;
    hover(link: HTMLAnchorElement): void;
  };
  /** Nothing that the user waits for is left to send. */
  idle: object;
  /** A step or an upload has been asked for. It may have to wait for its turn. */
  activity: { component: Component; commit: Omit<CommitPayload, "snapshot">; respond: Subscribe };
  "step.sealing": { component: Component; partial: boolean; withhold(path: string): void };
  submit: { component: Component; waitFor(ready: Promise<boolean>): void };
  "model.bound": OnElement & { path: string };
  "model.edited": OnElement & { path: string };
  notice: {
    kind: NoticeKind | null;
    text: string;
    actions: { label: string; run(): void }[];
    preventDefault(): void;
  };
  stream: { name: string; content: string; replace: boolean };
  "component.init": { component: Component; cleanup: Cleanup };
  "element.init": OnElement;
  "directive.init": Omit<DirectiveContext, "component" | "$wire"> & { component: Component | undefined };
  action: OnElement & { event: Event; cancel(): void };
  "commit.prepare": { component: Component };
  commit: {
    component: Component;
    commit: CommitPayload;
    respond: Subscribe;
    succeed: Subscribe<CommitReply>;
    fail: Subscribe;
  };
  request: {
    url: string;
    options: RequestInit;
    payload: string;
    respond: Subscribe<{ status: number; response: Response }>;
    succeed: Subscribe<{ status: number; json: Reply }>;
    fail: Subscribe<{ status: number; content: string | null; preventDefault(): void }>;
  };
  "request.read": { response: Response; readWith(read: () => Promise<string>): void; alive(): void };
  "request.replied": { reply: Reply; waitFor(work: Promise<unknown>): void };
  "request.delayed": { reason: "slow" | "retrying"; awaited(): boolean; respond: Subscribe };
  "request.failed": {
    error: RequestError;
    content: string | null;
    response: Response | undefined;
    /** Where the request was sent on to, as to a login page. */
    redirect: string | undefined;
    /** Whether the server cannot say if the request ran. */
    unknown: boolean;
    quiet: boolean;
    /** Whether a `request` hook has told the user. */
    handled: boolean;
    commits: CommitPayload[];
    senders: Component[];
  };
  effect: { component: Component; effects: Effects; cleanup: Cleanup };
  redirect: { url: string; effects: Effects; preventDefault(loading?: Promise<unknown>): void };
  morph: OnElement & { toEl: HTMLElement };
  morphed: OnElement;
  "morph.updating": OnElement & {
    toEl: HTMLElement;
    skip(): void;
    childrenOnly(): void;
    skipChildren(): void;
    replace(): void;
    replaceChildren(): void;
  };
  "morph.updated": OnElement;
  "morph.removing": OnElement & { skip(): void; waitFor(work: Promise<unknown>): void };
  "morph.removed": OnElement;
  "morph.adding": OnElement;
  "morph.added": OnElement;
}

declare global {
  interface Window {
    Livewire: object;
    Alpine: object;
    navigation?: EventTarget;
    livewireScriptConfig?: { csrf?: string; uri?: string; nonce?: string; progressBar?: Value };
  }
  /** What Alpine.js keeps on elements. */
  interface Element {
    _x_currentIfEl?: Element;
    _x_lookup?: Record<string, Element>;
    _x_teleport?: HTMLElement;
    _x_teleportBack?: Element;
    _x_teleportPutBack?: () => void;
    _x_dataStack?: Record<string, Value>[];
    _x_model?: { get(): Value; set(value: Value): void };
    _x_removeModelListeners?: Record<string, () => void>;
  }
}
