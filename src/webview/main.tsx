import { render } from "preact";
import { EMBEDDED_DATA_ID, type EmbeddedData } from "../analysis/graph/page-data";
import { App } from "./app";
import { createEditorHost } from "./hosts/editor-host";
import { createFileHost } from "./hosts/file-host";
import { Store } from "./store";

const embedded = document.getElementById(EMBEDDED_DATA_ID)?.textContent;
const host = embedded ? createFileHost(JSON.parse(embedded) as EmbeddedData) : createEditorHost();
const root = document.body.appendChild(document.createElement("div"));
root.className = "root";

const store: Store = new Store(host, () => render(<App store={store} />, root));
store.start();
