// Pages that the first load leaves out.
import { useQuery } from "../state/query.js";
import { Loading, Notice } from "../ui/notice.js";
import { Page } from "../ui/page.js";
import type * as Pages from "./on-demand-pages.js";

let loaded: typeof Pages | undefined;

export const onDemand = (name: keyof typeof Pages) =>
  function OnDemand({ id }: { id: string }) {
    const { error } = useQuery(async () => (loaded ??= await import("./on-demand-pages.js")), [], []);
    const Content = loaded?.[name];
    if (Content) return <Content id={id} />;
    if (error === undefined) return <Loading />;
    // A browser does not ask twice for a module that failed, and an upgraded server has it under another name.
    return (
      <Page title="This page cannot be shown">
        <Notice tone="bad">
          <p>It could not be loaded. Either the connection failed, or Appyard has been upgraded.</p>
          <button class="small" onClick={() => location.reload()}>
            Reload
          </button>
        </Notice>
      </Page>
    );
  };
