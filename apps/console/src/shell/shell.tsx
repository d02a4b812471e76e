import { ActionIcon, AppShell, Avatar, Box, Burger, Group, Menu, Text, UnstyledButton } from '@mantine/core';
import { useDisclosure, useHotkeys } from '@mantine/hooks';
import { IconLogout, IconSearch, IconSelector, IconUserCircle } from '@tabler/icons-react';
import { Fragment, type ReactNode } from 'react';
import { Link, NavLink, Outlet, ScrollRestoration, useLocation } from 'react-router-dom';
import { ListActions, NAV_GROUPS, labelOf, useAllowed, useSession } from '../kit';
import { SearchBox } from '../search/search-box';
import { signOut } from '../session/session-gate';
import { Brand } from './brand';
import { sections } from './sections';

const links = sections.flatMap(({ nav = [] }) => nav).sort((a, b) => a.order - b.order);
const listActions = sections.flatMap(({ listAction }) => listAction ?? []);

function Navigation({ onChoose }: { onChoose: () => void }): ReactNode {
  const allowed = links.filter(useAllowed());
  return NAV_GROUPS.filter((group) => allowed.some((link) => link.group === group)).map((group) => (
    <Fragment key={group}>
      {group !== 'Home' && <div className="nav-heading">{group}</div>}
      {allowed
        .filter((link) => link.group === group)
        .map(({ to, label, icon: Icon }) => (
          <NavLink key={to} to={to} className="nav-link" onClick={onChoose}>
            <Icon size={17} stroke={1.7} aria-hidden />
            {label}
          </NavLink>
        ))}
    </Fragment>
  ));
}

function UserMenu({ onChoose }: { onChoose: () => void }): ReactNode {
  const { name, role } = useSession();
  return (
    <Menu position="top-start" width="target">
      <Menu.Target>
        <UnstyledButton className="nav-link" aria-label={`Account of ${name}`}>
          <Avatar size={28} color="brand" variant="filled" name={name} />
          <Box flex={1} miw={0}>
            <Text size="sm" lh={1.2} c="white" truncate>
              {name}
            </Text>
            <Text size="xs">{labelOf(role)}</Text>
          </Box>
          <IconSelector size={16} aria-hidden />
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item component={Link} to="/account" onClick={onChoose} leftSection={<IconUserCircle size={16} />}>
          Your account
        </Menu.Item>
        <Menu.Item onClick={() => void signOut()} leftSection={<IconLogout size={16} />}>
          Sign out
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

export function Shell(): ReactNode {
  const [opened, { toggle, close }] = useDisclosure();
  const [searching, search] = useDisclosure();
  useHotkeys([['mod+K', search.open]], []);
  useHotkeys([['/', search.open]]);
  const { company } = useSession();
  const { pathname } = useLocation();
  return (
    <AppShell
      header={{ height: { base: 56, md: 0 } }}
      navbar={{ width: 232, breakpoint: 'md', collapsed: { mobile: !opened } }}
      padding={{ base: 'sm', sm: 'xl' }}
      transitionDuration={0}
    >
      <a href="#main" className="skip-link">
        Skip to the page
      </a>
      <AppShell.Header className="topbar" hiddenFrom="md">
        <Group h="100%" px="sm" justify="space-between" wrap="nowrap">
          <Brand company={company.name} />
          <ActionIcon ml="auto" size="lg" variant="transparent" c="white" aria-label="Search" onClick={search.open}>
            <IconSearch size={20} />
          </ActionIcon>
          <Burger opened={opened} onClick={toggle} color="white" size="sm" aria-label="Menu" aria-expanded={opened} />
        </Group>
      </AppShell.Header>
      <AppShell.Navbar className="sidebar" p="xs" visibleFrom={opened ? undefined : 'md'}>
        <Box p="xs" visibleFrom="md">
          <Brand company={company.name} />
        </Box>
        <UnstyledButton
          className="nav-link nav-search"
          visibleFrom="md"
          aria-keyshortcuts="Control+K"
          onClick={search.open}
        >
          <IconSearch size={17} stroke={1.7} aria-hidden />
          Search
          <kbd aria-hidden>Ctrl+K</kbd>
        </UnstyledButton>
        <Box flex={1} pb="xs" style={{ overflowY: 'auto', scrollbarColor: '#33485a transparent' }}>
          <Navigation onChoose={close} />
        </Box>
        <UserMenu onChoose={close} />
      </AppShell.Navbar>
      <AppShell.Main id="main" tabIndex={-1}>
        <ListActions.Provider value={listActions}>
          <Outlet key={pathname} />
        </ListActions.Provider>
      </AppShell.Main>
      {searching && <SearchBox onClose={search.close} />}
      <ScrollRestoration />
    </AppShell>
  );
}
