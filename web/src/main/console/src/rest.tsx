/** The page for trying the REST API: Swagger UI behind the console's login. */
import { render } from "preact";
import SwaggerUI from "swagger-ui-dist/swagger-ui-es-bundle.js";
import "swagger-ui-dist/swagger-ui.css";
import { get } from "./base/api";
import { Login } from "./frame/Login";
import consoleStyle from "./style/index.css?url";

const root = document.getElementById("app") as HTMLElement;
const session = await get("/session", {});
if (session.user) {
  SwaggerUI({
    domNode: root,
    url: "api/v1/openapi.json",
    validatorUrl: null,
    deepLinking: true,
    showExtensions: true,
    tryItOutEnabled: true,
    filter: true,
  });
} else {
  render(
    <>
      <link rel="stylesheet" href={consoleStyle} />
      <main class="login">
        <Login onLogin={() => location.reload()} />
      </main>
    </>,
    root,
  );
}
