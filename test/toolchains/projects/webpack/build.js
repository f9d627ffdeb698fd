const { rulecast } = require('rulecast/webpack');
const webpack = require('webpack');

const pages = ['signup', 'payment', 'team', 'trial-form', 'booking-form'];

const config = {
  mode: 'production',
  entry: Object.fromEntries(pages.map((page) => [page, `./src/${page}.ts`])),
  module: { rules: [{ test: /\.ts$/, use: 'ts-loader', exclude: /node_modules/ }] },
  resolve: { extensions: ['.ts', '.js'] },
  plugins: [rulecast({ from: '../server/schemas', out: 'src/generated' })],
};

webpack(config, (error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only'));
});
