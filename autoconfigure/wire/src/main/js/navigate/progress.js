/** A quick page needs no bar. */
const PATIENCE = 150;

/** Shows a bar at the top of the window. @returns {() => void} a function that takes it away */
export function showProgress() {
  const setting = window.livewireScriptConfig?.progressBar;
  if (document.querySelector("[data-no-progress-bar]") || setting === false || setting === "data-no-progress-bar") {
    return () => {};
  }
  const bar = document.createElement("div");
  bar.id = "livewire-progress";
  bar.role = "progressbar";
  bar.ariaLabel = "Loading the page";
  bar.style.cssText =
    "position:fixed;z-index:2147483647;top:0;left:0;height:3px;background:var(--livewire-progress-bar-color,#29d)";
  const timer = setTimeout(() => {
    document.documentElement.append(bar);
    bar.animate({ width: ["10%", "95%"] }, { duration: 10000, easing: "cubic-bezier(0,.8,.2,1)", fill: "both" });
  }, PATIENCE);
  return () => {
    clearTimeout(timer);
    bar.remove();
  };
}
