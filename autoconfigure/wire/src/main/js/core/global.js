/** @type {Record<string, unknown>} the `Livewire` global, to which features add their functions */
export const livewire = {};
