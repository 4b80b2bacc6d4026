export { startProxy, type Proxy } from "../../scripts/servers/proxy.js";
