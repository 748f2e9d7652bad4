// What lessons start with.

export const PLAIN_TOOLS = `.tools = [
    {name: 'drill', fee: 300, lent: true},
    {name: 'ladder', fee: 150, lent: false},
    {name: 'saw', fee: 200, lent: false},
];`;

export const TYPED_TOOLS = `set_type('Tool', {name: 'str', fee: 'int'});
.tools = [
    Tool{name: 'drill', fee: 300},
    Tool{name: 'ladder', fee: 150},
    Tool{name: 'saw', fee: 200},
];`;

export const NEW_STOCK =
  'That is right for this data, but not after the data changes. Compute it from the collection.';
