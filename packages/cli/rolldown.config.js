// Besides the command there are entries that only the command itself loads, and so are in no `exports`.
import shared from '../../rolldown.config.js';

export default {
  ...shared,
  input: {
    vernal: 'src/vernal.ts',
    probe: 'src/inspect/probe.ts',
    'bundled-main': 'src/bundled/main.ts',
    'bundled-installation': 'src/bundled/installation.ts',
  },
};
