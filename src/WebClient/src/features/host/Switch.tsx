import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";

interface Props {
  isOn: boolean;
  /** Tells the server, whose next frame moves the switch. */
  set: (isOn: boolean) => Promise<unknown>;
  children: string;
}

export function Switch({ isOn, set, children }: Props) {
  const action = useAction();
  return (
    <>
      <label class="inline">
        <input type="checkbox" checked={isOn} onChange={() => action.run(() => set(!isOn))} />
        {children}
      </label>
      <Problem text={action.error} />
    </>
  );
}
