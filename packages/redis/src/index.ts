export type { RedisClient } from './connect.ts';
export { type RedisReplyStore, type RedisReplyStoreOptions, redisReplyStore } from './reply-store.ts';
