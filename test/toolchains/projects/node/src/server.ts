export { Member, Payment, Role, Signup, Team } from './generated/index.js';
