import { type CSSVariablesResolver, createTheme } from '@mantine/core';

export const theme = createTheme({
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  headings: {
    fontWeight: '650',
    sizes: { h1: { fontSize: '1.5rem', lineHeight: '1.25' }, h2: { fontSize: '1rem', lineHeight: '1.4' } },
  },
  colors: {
    brand: [
      '#effaf8',
      '#d5f2ed',
      '#abe4db',
      '#78d0c3',
      '#43b7a8',
      '#14a393',
      '#0d8579',
      '#0b6e65',
      '#0c5952',
      '#0d4944',
    ],
    gray: [
      '#f7f8fa',
      '#f0f2f5',
      '#e5e8ed',
      '#dde1e7',
      '#c8ced8',
      '#8c96a6',
      '#5b6577',
      '#434c5c',
      '#2b3340',
      '#171d28',
    ],
    red: ['#fef3f2', '#fee4e2', '#fecdca', '#fda29b', '#f97066', '#f04438', '#c4281c', '#b42318', '#912018', '#7a271a'],
  },
  black: '#171d28',
  primaryColor: 'brand',
  primaryShade: 7,
  defaultRadius: 'md',
  cursorType: 'pointer',
  respectReducedMotion: true,
  components: {
    Button: { defaultProps: { fw: 550 } },
    Checkbox: { defaultProps: { radius: 'sm' } },
    Paper: { defaultProps: { radius: 'md' } },
    CloseButton: { defaultProps: { 'aria-label': 'Close' } },
    Modal: {
      defaultProps: { padding: 20, transitionProps: { duration: 0 }, overlayProps: { backgroundOpacity: 0.4 } },
    },
    Menu: { defaultProps: { transitionProps: { duration: 0 }, shadow: 'md', withInitialFocusPlaceholder: false } },
    InputWrapper: { defaultProps: { inputWrapperOrder: ['label', 'input', 'description', 'error'] } },
  },
});

export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: { '--mantine-color-dimmed': '#5b6577', '--mantine-color-placeholder': '#646e7f' },
  dark: {},
});
