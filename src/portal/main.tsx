import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { watchForKeyInAddress } from "./api/credential.js";
import { LocaleProvider } from "./locale/locale.js";
import { App } from "./shell/app.js";
import "./styles/index.css";

watchForKeyInAddress();

createRoot(document.getElementById("root") as HTMLElement).render(
  <StrictMode>
    <LocaleProvider>
      <App />
    </LocaleProvider>
  </StrictMode>,
);
