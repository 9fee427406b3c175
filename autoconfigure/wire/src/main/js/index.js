// Each feature hooks into the core when it is imported. Effects apply in this order, so markup comes last.
import "./features/actions.js";
import "./features/model.js";
import "./features/confirm.js";
import "./features/loading.js";
import "./features/dirty.js";
import "./features/offline.js";
import "./features/poll.js";
import "./features/display.js";
import "./features/transition.js";
import "./features/morph-control.js";
import "./features/entangle.js";
import "./features/failures.js";
import "./features/assets.js";
import "./features/scripts.js";
import "./features/events.js";
import "./features/query-string.js";
import "./features/redirect.js";
import "./features/uploads.js";
import "./features/lazy.js";
import "./features/stream.js";
import "./features/download.js";
import "./features/navigate.js";
import "./features/current.js";
import "./features/markup.js";
import { install } from "./core/start.js";

install();
