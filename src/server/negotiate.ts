// Express has helpers for these, but on Fastify a middleware gets Node's bare request and response.
import type { ServerResponse } from 'node:http';

/** Adds a request header to those that the answer depends on. */
export function vary(response: ServerResponse, name: string): void {
  const held = String(response.getHeader('vary') ?? '');
  const isCovered = held.split(',').some((other) => ['*', name.toLowerCase()].includes(other.trim().toLowerCase()));
  if (!isCovered) response.setHeader('Vary', held ? `${held}, ${name}` : name);
}

/** The offer that an `Accept` or `Accept-Encoding` header weighs highest. One that is named beats a wildcard's. */
export function preferred<Offer extends string>(header: string, offers: Offer[]): Offer | undefined {
  const weights = new Map(
    header.split(',').map((entry) => {
      const [name = '', ...parameters] = entry.split(';').map((part) => part.trim().toLowerCase());
      return [name, Number(parameters.find((parameter) => parameter.startsWith('q='))?.slice(2) ?? 1)];
    }),
  );
  const rated = offers.map((offer) => {
    const names = [offer, offer.replace(/[^/]+$/, '*'), '*/*'];
    const vagueness = names.findIndex((name) => weights.has(name));
    return { offer, vagueness, weight: weights.get(names[vagueness]!) ?? 0 };
  });
  return rated.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight || a.vagueness - b.vagueness)[0]
    ?.offer;
}
