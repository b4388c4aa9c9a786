/**
 * Each transport package adds its options here under its own name, so that they are typed once it is imported:
 * `createClient(url, { amqp: { password } })`.
 */
// biome-ignore lint/suspicious/noEmptyInterface: filled by declaration merging, which needs it declared in this file
export interface TransportOptions {}

export { addressing } from './addressing/addressing.ts';
export type { AddressingOptions, ReplyAddress } from './addressing/options.ts';
export { type BridgeOptions, createBridge } from './bridge.ts';
export type { Body } from './bytes.ts';
export type { Call, CallFields, Reply } from './call/call.ts';
export type { Contract, UntypedApi } from './call/contract.ts';
export type { Envelope } from './call/envelope.ts';
export type { Exchange } from './call/exchange.ts';
export type { Header } from './call/header.ts';
export type { CallStep, EnvelopeStep, Interceptor, InterceptorLayers } from './call/interceptor.ts';
export type { CommonOptions } from './call/options.ts';
export {
  type ContractHandlers,
  defineService,
  type Handler,
  type HeaderHandler,
  type OperationDescription,
  type Service,
  type ServiceOptions,
  withCall,
} from './call/service.ts';
export type { CallResult } from './client/caller.ts';
export {
  type BatchCall,
  type BatchOutcomes,
  type Client,
  createClient,
  type OperationArgs,
  type OperationName,
  type OperationResult,
  type RawMessage,
  type Remote,
} from './client/client.ts';
export type { ClientOptions, MessageOptions, RequestOptions } from './client/options.ts';
export { type RetryOptions, retry } from './client/retry.ts';
export { type DecodeOptions, decodeMessage } from './decode.ts';
export {
  type Claim,
  type MemoryReplyStoreOptions,
  memoryReplyStore,
  type ReplyRecord,
  type ReplyStore,
} from './delivery/reply-store.ts';
export { AnywireError, type AnywireErrorOptions, type ErrorCode } from './errors.ts';
export { Fault, type FaultCode, type FaultOptions } from './fault.ts';
export type { DecodedMessage, RouteRequest } from './formats/format.ts';
export type { FormatOptions, TypeMapping } from './formats/settings.ts';
export { valueAt, valuesAt } from './formats/soap/lookup.ts';
export { defaultLimits, type Limits } from './limits.ts';
export type { ObjectHandle } from './objects/handle.ts';
export type { ObjectOptions } from './objects/hosting.ts';
export { createObject, type RemoteObject, remoteObject } from './objects/remote-object.ts';
export type { UnpackedPart } from './packagers/arriving.ts';
export { Attachment, attachment, type Part } from './packagers/attachment.ts';
export type { Packaging } from './packagers/choice.ts';
export { dime } from './packagers/dime.ts';
export { type MtomOptions, mtom } from './packagers/mtom.ts';
export type { Packager, Root } from './packagers/packager.ts';
export { Parts } from './packagers/parts.ts';
export { swa } from './packagers/swa.ts';
export { redactUrl } from './secrets.ts';
export type { Router, RoutingOptions } from './server/directory.ts';
export type { ErrorContext } from './server/dispatcher.ts';
export type { ServerEndpointSpec, ServerOptions } from './server/options.ts';
export { createServer, type Server } from './server/server.ts';
export type { Traceable, TraceEvent, TraceListener } from './trace/events.ts';
export type { AuthenticationRequest } from './transport/admission.ts';
export type { EndpointHealth } from './transport/connection-status.ts';
export type { ClientContext, ConnectionState, ServerContext, TlsOptions } from './transport/context.ts';
export type {
  Capabilities,
  ClientTransport,
  Delivery,
  Dispatch,
  FormatName,
  Message,
  Peer,
  Principal,
  SendOptions,
  ServerTransport,
  Transport,
} from './transport/contract.ts';
export { local } from './transport/local.ts';
export { registerTransport } from './transport/registry.ts';
export { Data, type DataOverrides, data } from './values/data.ts';
export { ExactDate } from './values/date-time.ts';
export { toJsonValue } from './values/json.ts';
export type { LongAs } from './values/scalars.ts';
