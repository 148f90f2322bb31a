import type { ComponentChildren } from "preact";

interface Props {
  title: ComponentChildren;
  lead?: ComponentChildren;
  tools?: ComponentChildren;
  children?: ComponentChildren;
}

export function Slide({ title, lead, tools, children }: Props) {
  return (
    <section class="panel slide">
      <div class="slide-head">
        <div>
          <h2>{title}</h2>
          {lead && <p>{lead}</p>}
        </div>
        {tools && <div class="slide-tools">{tools}</div>}
      </div>
      {children}
    </section>
  );
}
