import type { Bundle } from '@eventloom/core';
import { step } from '../authoring/events.js';
import type { Keys } from '../authoring/keys.js';
import { withDefaults } from '../authoring/options.js';
import { by, entry, formula, id, numbers, perUser, table, weighted } from '../authoring/values.js';

export interface CheckoutOptions {
  /** The catalogue, the most popular first. */
  readonly products?: readonly (readonly [name: string, category: string, price: number])[];
  /** The funnel's weight. */
  readonly weight?: number;
  /** The percent of product views that end in an order. */
  readonly conversionRate?: number;
}

/** The lookup table `product_id` and the funnel `Purchase`, whose totals follow from price and quantity. */
export function checkout(options: CheckoutOptions = {}): Bundle {
  const { products, weight, conversionRate } = withDefaults('checkout', options, {
    products: [
      ['Logo T-Shirt', 'apparel', 24],
      ['Enamel Mug', 'home', 14.5],
      ['Canvas Tote', 'accessories', 19],
      ['Zip Hoodie', 'apparel', 58],
    ],
    weight: 40,
    conversionRate: 6,
  });
  const subtotal = formula('price * quantity');
  return {
    lookupTables: [table('product_id', ['product_name', 'category', 'price'], products)],
    events: [
      step('Product Viewed', { list: weighted({ category: 40, search: 24, recommendations: 22, home: 14 }) }),
      step('Product Added', { subtotal }),
      step('Checkout Started', { subtotal }),
      step('Order Completed', {
        order_id: id('ord'),
        subtotal,
        coupon: weighted({ none: 76, SAVE10: 17, VIP20: 7 }),
        discount: by('coupon', { SAVE10: formula('subtotal * 0.1'), VIP20: formula('subtotal * 0.2') }, 0),
        shipping_method: weighted({ standard: 72, express: 18, pickup: 10 }),
        shipping: by('shipping_method', { standard: 4.95, express: 12.95, pickup: 0 }),
        tax: formula('(subtotal - discount) * 0.08'),
        total: formula('subtotal - discount + shipping + tax'),
        currency: 'USD',
        payment_method: perUser(weighted({ card: 58, wallet: 32, pay_later: 10 })),
      }),
    ],
    funnels: [
      {
        name: 'Purchase',
        sequence: ['Product Viewed', 'Product Added', 'Checkout Started', 'Order Completed'],
        weight,
        conversionRate,
        timeToConvert: 0.2,
        props: {
          cart_id: id('cart'),
          ...entry('product_id', 'product_name', 'category', 'price'),
          quantity: numbers({ 1: 80, 2: 14, 3: 4, 4: 2 }),
        },
      },
    ],
  } satisfies Keys;
}

export default checkout();
