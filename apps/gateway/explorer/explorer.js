const key = sessionStorage.getItem('explorerKey') || prompt('Your API key') || '';

const fetchWithKey = async (...request) => {
  const response = await fetch(...request);
  if (response.status === 401) sessionStorage.removeItem('explorerKey');
  else sessionStorage.setItem('explorerKey', key);
  return response;
};

ReactDOM.createRoot(document.getElementById('explorer')).render(
  React.createElement(GraphiQL, {
    fetcher: GraphiQL.createFetcher({
      url: '/graphql',
      headers: { authorization: `ApiKey ${key}` },
      fetch: fetchWithKey,
      enableIncrementalDelivery: false,
    }),
    defaultQuery:
      '{\n  productViewConnection(first: 10) {\n    edges { node { productId stockOnHand valuation } }\n  }\n}\n',
  }),
);
