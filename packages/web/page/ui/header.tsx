import { formatDate } from "@arcwatch/core";
import type { VNode } from "preact";
import { count, percent } from "../format.js";
import { forgetToken, token } from "../live/http.js";
import { connection, loadError, openStack, problems, scene, site, stack, stacks } from "../state.js";
import { Find } from "./find.js";

const SHOWN_PROBLEMS = 2;

const problemMessages = (): string[] => [...new Set(problems.value?.map(({ message }) => message))];

/** As a class and in words. It is "Live" only when the service answers and has said that nothing is wrong. */
function status(): [string, string] {
  if (connection.value === "report") return ["report", "Report"];
  if (connection.value === "lost") return ["lost", "Disconnected"];
  if (loadError.value) return ["lost", "Not up to date"];
  if (connection.value === "connecting" || !problems.value) return ["connecting", "Connecting"];
  return problems.value.length > 0 ? ["unwell", count(problemMessages().length, "problem")] : ["live", "Live"];
}

function StackName(): VNode {
  const known = stacks.value ?? [];
  if (site.value?.combined) return <h1>Up and east</h1>;
  if (known.every((id) => id === stack.value)) return <h1>{stack.value ?? "No stack"}</h1>;
  return (
    <h1>
      <select aria-label="Stack" value={stack.value} onChange={({ currentTarget }) => openStack(currentTarget.value)}>
        {known.map((id) => (
          <option key={id} value={id}>
            {id}
          </option>
        ))}
      </select>
    </h1>
  );
}

function signOut(): void {
  forgetToken();
  location.reload();
}

export function Header(): VNode {
  const shown = site.value;
  const [statusClass, statusText] = status();
  return (
    <header>
      <span class="brand">arcwatch</span>
      <StackName />
      {shown && (
        <dl>
          <div>
            <dt>Newest {shown.combined ? "date" : "acquisition"}</dt>
            <dd>
              {formatDate(shown.times_ms[shown.times_ms.length - 1])}
              {shown.backlog > 0 && `, ${shown.backlog} more to come`}
            </dd>
          </div>
          <div class="wide-only">
            <dt>Record</dt>
            <dd>
              {count(shown.times_ms.length, "date")} since {formatDate(shown.times_ms[0])}
            </dd>
          </div>
          <div hidden={Boolean(shown.combined)}>
            <dt>Trusted</dt>
            <dd>
              {percent(shown.trusted_count / shown.point_count)} of {count(shown.point_count, "point")}
            </dd>
          </div>
        </dl>
      )}
      {scene.value && <Find scene={scene.value} />}
      <span class={`connection ${statusClass}`} role="status">
        {statusText}
      </span>
      {token.value && (
        <button type="button" onClick={signOut}>
          Sign out
        </button>
      )}
    </header>
  );
}

function Problems(): VNode | null {
  const lines = problemMessages().map((message) => <p key={message}>{message}</p>);
  if (lines.length === 0) return null;
  return (
    <section class="banner problems" aria-label="Problems" aria-live="polite">
      {lines.slice(0, SHOWN_PROBLEMS)}
      {lines.length > SHOWN_PROBLEMS && (
        <details>
          <summary>{count(lines.length - SHOWN_PROBLEMS, "more problem")}</summary>
          {lines.slice(SHOWN_PROBLEMS)}
        </details>
      )}
    </section>
  );
}

/** Says so whenever what is on show may be out of date, or an alert may not reach those who wait for it. */
export function Banner(): VNode | null {
  const lost = connection.value === "lost";
  if (!lost && !loadError.value) return <Problems />;
  return (
    <p class="banner" role="alert">
      {lost ? "Disconnected from the service." : `The update failed: ${loadError.value}`}
      {site.value && " What you see may be out of date, and new alerts are not shown."} Trying again…
    </p>
  );
}
