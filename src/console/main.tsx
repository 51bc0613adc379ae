// The web console. It is a client like any other: all that it knows and does goes through the SDK.
import { render } from "preact";
import { LocationProvider } from "preact-iso/router";
import { App } from "./shell/app.js";

render(
  <LocationProvider>
    <App />
  </LocationProvider>,
  document.body,
);
