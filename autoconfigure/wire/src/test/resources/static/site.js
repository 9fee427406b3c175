(window.ran ??= []).push("head");
