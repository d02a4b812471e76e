/** The console's word for each of the API's labels that is not plain, or that names a thing which has another name. */
const WORDS = new Map([
  ['Editable', 'Draft'],
  ['Facility', 'Location or bin'],
  ['Facilities', 'Locations and bins'],
  ['Sublocation', 'Bin'],
  ['In stock', 'On hand'],
  ['WIP', 'Work in progress'],
  ['Labour absorbed', 'Labor absorbed'],
  ['Quick stock transfer', 'Quick transfer'],
  ['Variance', 'Stock take or change'],
  ['Variances', 'Stock takes and changes'],
  ['Stock change or take', 'Stock take or change'],
  ['Missing purchase price', 'Received with no price'],
  ['Missing average cost', 'Moved before it had a cost'],
  ['Total units available negative', 'Stock went below zero'],
  ['Product value missing quantity', 'Cost changed with no stock'],
  ['Expected/resulting cost mismatch', 'Cost corrected after negative stock'],
]);

export const plainly = (label: string): string => WORDS.get(label) ?? label;
