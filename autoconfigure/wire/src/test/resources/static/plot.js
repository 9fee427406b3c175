window.plotLoads = (window.plotLoads ?? 0) + 1;
