import { useState } from "preact/hooks";
import { logIn, messageOf, type Session } from "./api";

export function Login({ onLogin }: { onLogin: (session: Session) => void }) {
  const [error, setError] = useState<string>();
  const submit = (event: Event) => {
    event.preventDefault();
    const form = new FormData(event.currentTarget as HTMLFormElement);
    logIn(String(form.get("user")), String(form.get("password"))).then(
      onLogin,
      (failure) => setError(messageOf(failure)),
    );
  };
  return (
    <main class="login">
      <form class="panel" onSubmit={submit}>
        <h1>Archivar</h1>
        <label>
          User
          <input
            name="user"
            defaultValue="admin"
            autocomplete="username"
            required
          />
        </label>
        <label>
          Password
          <input
            name="password"
            type="password"
            autocomplete="current-password"
            required
            autofocus
          />
        </label>
        {error && (
          <p class="alert" role="alert">
            {error}
          </p>
        )}
        <button class="primary">Log in</button>
        <p class="quiet">
          The first password of admin is in the file admin-password in the
          server's data folder.
        </p>
      </form>
    </main>
  );
}
