/** The part of Alpine.js that the client uses. The build takes the library itself from its WebJar. */
declare module "alpinejs" {
  interface Attribute {
    original: string;
    value: string | null;
    modifiers: string[];
    expression: string;
  }
  interface Utilities {
    effect(run: () => void): void;
    cleanup(run: () => void): void;
  }
  const Alpine: {
    start(): void;
    reactive<T extends object>(value: T): T;
    watch(get: () => unknown, changed: (value: unknown, old: unknown) => void): () => void;
    effect(run: () => void): object;
    release(effect: object): void;
    magic(name: string, create: (el: HTMLElement, utilities: Utilities) => unknown): void;
    directive(name: string, start: (el: HTMLElement, attribute: Attribute, utilities: Utilities) => void): void;
    mapAttributes(map: (attribute: { name: string; value: unknown }) => { name: string; value: unknown }): void;
    bind(el: Element, bindings: Record<string, unknown>): () => void;
    addRootSelector(selector: () => string): void;
    interceptInit(visit: (el: HTMLElement) => void): void;
    onElRemoved(el: Element, run: () => void): void;
    initTree(el: Element): void;
    mutateDom(change: () => void): void;
    evaluate(el: Element, expression: string): unknown;
    destroyTree(el: Element): void;
    findClosest(el: Element | null, test: (el: Element) => unknown): Element | undefined;
    closestDataStack(el: Element): object[];
    injectMagics(target: object, el: Element): object;
    mergeProxies(scopes: object[]): object;
  };
  export default Alpine;
}
