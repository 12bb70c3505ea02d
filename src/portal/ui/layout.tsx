import { type ReactElement, type ReactNode, useEffect, useId } from "react";
import { Icon, type IconName } from "./icon.js";

interface PageProps {
  title: string;
  lead?: ReactNode;
  badges?: ReactNode;
  back?: { href: string; label: string };
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, lead, badges, back, actions, children }: PageProps): ReactElement {
  useEffect(() => {
    document.title = `${title} · Jornada`;
  }, [title]);
  return (
    <div className="stack">
      <header className="page-head">
        <div>
          {back && (
            <a className="back" href={back.href}>
              <Icon name="back" />
              {back.label}
            </a>
          )}
          <div className="row">
            <h1>{title}</h1>
            {badges}
          </div>
          {lead && <p className="muted">{lead}</p>}
        </div>
        {actions && <div className="row no-print">{actions}</div>}
      </header>
      {children}
    </div>
  );
}

interface CardProps {
  title: string;
  lead?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Card({ title, lead, actions, children }: CardProps): ReactElement {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <div className="card-head">
        <div>
          <h2 id={id}>{title}</h2>
          {lead && <p className="muted">{lead}</p>}
        </div>
        {actions && <div className="row no-print">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

export type Tone = "good" | "bad" | "warn" | "info" | "plain";

const TONE_ICONS: Record<Tone, IconName | null> = {
  good: "check",
  bad: "cross",
  warn: "warning",
  info: null,
  plain: null,
};

export function Badge({
  tone = "plain",
  icon,
  children,
}: {
  tone?: Tone;
  icon?: IconName;
  children: ReactNode;
}): ReactElement {
  const shown = icon ?? TONE_ICONS[tone];
  return (
    <span className={`badge ${tone}`}>
      {shown && <Icon name={shown} />}
      {children}
    </span>
  );
}

export function Notice({ tone = "info", children }: { tone?: Tone; children: ReactNode }): ReactElement {
  return (
    <div className={`notice ${tone}`} role={tone === "bad" ? "alert" : "status"}>
      <Icon name={tone === "bad" ? "warning" : (TONE_ICONS[tone] ?? "info")} />
      <div>{children}</div>
    </div>
  );
}

export interface Figure {
  label: string;
  value: ReactNode;
  note?: ReactNode;
}

export function Figures({ figures }: { figures: (Figure | false | null)[] }): ReactElement {
  return (
    <dl className="figures">
      {figures.map(
        (figure) =>
          figure && (
            <div key={figure.label}>
              <dt>{figure.label}</dt>
              <dd className="figure-value">{figure.value}</dd>
              {figure.note && <dd className="muted">{figure.note}</dd>}
            </div>
          ),
      )}
    </dl>
  );
}
