import { useErrorBoundary } from "preact/hooks";
import type { VNode } from "preact";
import { messageOf } from "../state/notices";
import { dialog } from "../state/dialogs";
import { saveProject } from "../state/shortcuts";
import { openProject } from "../state/open";
import { blankProject } from "../project/project";
import { CodeDialog } from "./dialogs/CodeDialog";
import { DownloadDialog } from "./dialogs/DownloadDialog";
import { DrawingDialog } from "./dialogs/DrawingDialog";
import { HelpDialog } from "./dialogs/HelpDialog";
import { ReportDialog } from "./dialogs/ReportDialog";
import { ShapeDialog } from "./dialogs/ShapeDialog";
import { DropTarget } from "./DropTarget";
import { Header } from "./Header";
import { Results } from "./nest/Results";
import { RunBar } from "./nest/RunBar";
import { Stage } from "./nest/Stage";
import { Notices } from "./Notices";
import { PartsPanel } from "./setup/PartsPanel";
import { PlatesPanel } from "./setup/PlatesPanel";
import { RulesPanel } from "./setup/RulesPanel";

const DIALOGS = {
  shape: ShapeDialog,
  download: DownloadDialog,
  code: CodeDialog,
  report: ReportDialog,
  help: HelpDialog,
};

function Dialogs(): VNode | null {
  const open = dialog.value;
  if (!open) return null;
  if (open.kind === "drawing") return <DrawingDialog index={open.index} />;
  const Open = DIALOGS[open.kind];
  return <Open />;
}

export function App(): VNode {
  const [error, recover] = useErrorBoundary() as [unknown, () => void];
  if (error) {
    const startAfresh = (): void => {
      openProject(blankProject());
      recover();
    };
    return (
      <main class="empty">
        <h1>The page could not show this project</h1>
        <p>{messageOf(error)}</p>
        <button class="button" onClick={saveProject}>
          Save the project
        </button>
        <button class="button" onClick={startAfresh}>
          Start a new one
        </button>
      </main>
    );
  }
  return (
    <>
      <Header />
      <main class="workspace">
        <div class="setup">
          <PartsPanel />
          <div class="stock">
            <PlatesPanel />
            <RulesPanel />
          </div>
        </div>
        <section class="nest" aria-label="Nest">
          <RunBar />
          <Stage />
          <Results />
        </section>
      </main>
      <Dialogs />
      <Notices />
      <DropTarget />
    </>
  );
}
