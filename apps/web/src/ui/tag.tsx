import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import classes from './ui.module.css';

export type Tone = 'good' | 'warn' | 'bad';

export function Tag({
  tone,
  icon: Icon,
  children,
}: {
  tone?: Tone;
  icon?: LucideIcon;
  children: ReactNode;
}): ReactNode {
  return (
    <span className={classes['tag']} data-tone={tone}>
      {Icon && <Icon />}
      {children}
    </span>
  );
}
