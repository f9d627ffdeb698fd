import rulecast from 'rulecast/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [rulecast({ from: '../server/schemas', out: 'src/generated' })],
  build: {
    rolldownOptions: { input: ['signup.html', 'payment.html', 'team.html', 'trial-form.html', 'booking-form.html'] },
  },
});
