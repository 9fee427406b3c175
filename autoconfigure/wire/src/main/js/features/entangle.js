/** `$wire.$entangle('open')`: keeps a value of `x-data` and a property equal. `.live` sends each change at once. */
import Alpine from "alpinejs";
import { commit } from "../core/commits.js";
import { copy, read } from "../core/state.js";
import { set, wireMember } from "../core/wire.js";

wireMember("$entangle", (component, cleanup) => (/** @type {string} */ path, live = false) => {
  const property = {
    get: () => read(component.reactive, path),
    set(/** @type {unknown} */ value) {
      set(component, path, value);
      if (live) void commit(component);
    },
  };
  return Alpine.interceptor(
    (_, getLocal, setLocal) => {
      cleanup(Alpine.entangle(property, { get: getLocal, set: setLocal }));
      return copy(property.get());
    },
    (interceptor) =>
      Object.defineProperty(interceptor, "live", {
        get() {
          live = true;
          return interceptor;
        },
      }),
  )(undefined);
});
