import { Team } from './generated';

Object.assign(globalThis, { validator: Team });
