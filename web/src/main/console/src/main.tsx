import { render } from "preact";
import { useEffect, useState } from "preact/hooks";
import { call, LOGGED_OUT, type Session } from "./api";
import { Login } from "./Login";
import { Overview } from "./Overview";
import "./style.css";

const NOBODY: Session = { user: null, role: null };

function App() {
  const [session, setSession] = useState<Session>();
  useEffect(() => {
    const loggedOut = () => setSession(NOBODY);
    call<Session>("GET", "session").then(setSession, loggedOut);
    addEventListener(LOGGED_OUT, loggedOut);
    return () => removeEventListener(LOGGED_OUT, loggedOut);
  }, []);
  if (!session) return null;
  if (!session.user) return <Login onLogin={setSession} />;
  return (
    <>
      <header>
        <h1>Archivar</h1>
        <span class="quiet">
          {session.user} · {session.role}
        </span>
        <button
          onClick={() =>
            call("DELETE", "session").finally(() => setSession(NOBODY))
          }
        >
          Log out
        </button>
      </header>
      <Overview mayOperate={session.role !== "viewer"} />
    </>
  );
}

render(<App />, document.getElementById("app") as HTMLElement);
