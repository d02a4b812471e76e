import { SimpleGrid } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router-dom';
import { type Needs, useAllowed } from '../../session/session';

export interface Figure extends Needs {
  label: string;
  value: ReactNode;
  to?: string;
  icon?: Icon;
}

/** A row of headline numbers. */
export function Figures({ figures }: { figures: Figure[] }): ReactNode {
  const shown = figures.filter(useAllowed());
  return (
    <SimpleGrid
      cols={{
        base: 2,
        sm: shown.length > 4 ? 3 : shown.length,
        lg: shown.length > 6 ? Math.ceil(shown.length / 2) : shown.length,
      }}
      spacing={{ base: 'xs', sm: 'md' }}
    >
      {shown.map(({ label, value, to, icon: Icon }) => {
        const content = (
          <>
            <span>{label}</span> <strong>{value}</strong>
            {Icon && <Icon stroke={1.7} aria-hidden />}
          </>
        );
        return to ? (
          <Link key={label} to={to} className="panel figure">
            {content}
          </Link>
        ) : (
          <div key={label} className="panel figure" role="group" aria-label={label}>
            {content}
          </div>
        );
      })}
    </SimpleGrid>
  );
}
