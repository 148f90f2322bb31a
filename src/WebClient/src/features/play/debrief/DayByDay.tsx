import { useMemo } from "preact/hooks";
import type { PlayerDebrief } from "../../../shared/api/types";
import { LineChart } from "../../../shared/charts/LineChart";
import { useTheme } from "../../../shared/charts/theme";
import { ShockKey } from "../../../shared/debrief/ShockKey";
import { Panel } from "../../../shared/ui/Panel";
import { debriefSpecs } from "./debriefSpecs";

export function DayByDay({ debrief }: { debrief: PlayerDebrief }) {
  const theme = useTheme();
  const steps = useMemo(
    () => debrief.diagram.periods.flatMap(({ cause }) => (cause && cause.day >= debrief.standing.fromDay ? cause : [])),
    [debrief],
  );
  const specs = useMemo(() => debriefSpecs(debrief, steps, theme), [debrief, steps, theme]);
  const shading = debrief.costliest ? " Your costliest stretch is shaded." : "";
  return (
    <Panel title="Day by day" class="day-by-day" hint={`The dashed price is the equilibrium.${shading}`}>
      <div class="debrief-charts">
        <LineChart spec={specs.prices} theme={theme} label="Your prices beside the rule's and the equilibrium" />
        <LineChart spec={specs.stocks} theme={theme} label="Your stock beside the rule's" />
      </div>
      <ShockKey steps={steps} />
    </Panel>
  );
}
