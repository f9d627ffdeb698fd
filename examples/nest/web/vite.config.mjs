export default { server: { proxy: { '/accounts': `http://127.0.0.1:${process.env.PORT ?? 3000}` } } };
