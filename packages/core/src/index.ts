/**
 * Each transport package adds its options here under its own name, so that they are typed once it is imported:
 * `createClient(url, { amqp: { password } })`.
 */
// biome-ignore lint/suspicious/noEmptyInterface: filled by declaration merging, which needs it declared in this file
export interface TransportOptions {}

// Calling and hosting.
export { addressing } from './addressing/addressing.ts';
export type { AddressingOptions, ReplyAddress } from './addressing/options.ts';
export { messageIdIn } from './addressing/properties.ts';
export { type BridgeOptions, createBridge } from './bridge.ts';
export { type Body, concatBytes, readBody, utf8, wholeBody } from './bytes.ts';
export type { Call, CallFields, Reply } from './call/call.ts';
// Writing a contract.
export type {
  CodecContext,
  Contract,
  ContractOperation,
  ElementCodec,
  MessageCodec,
  UntypedApi,
} from './call/contract.ts';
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
  isService,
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
export { type Abortable, untilAborted } from './delivery/cancellation.ts';
export { Correlator } from './delivery/correlator.ts';
export { type Connector, Link } from './delivery/link.ts';
export { patientDispatch } from './delivery/patient-dispatch.ts';
export { type PolledWire, type PollingServer, pollingServer } from './delivery/polling-server.ts';
export { type PushWire, pushServer } from './delivery/push-server.ts';
export { type QueueConsumer, queueServer } from './delivery/queue-server.ts';
export {
  type Claim,
  type MemoryReplyStoreOptions,
  memoryReplyStore,
  type ReplyRecord,
  type ReplyStore,
} from './delivery/reply-store.ts';
export { setAsideCause } from './delivery/set-aside.ts';
export { backoff, settlesWithin, startTimer } from './delivery/timing.ts';
export { Turns } from './delivery/turns.ts';
export type { Workload } from './delivery/workload.ts';
export {
  AnywireError,
  type AnywireErrorOptions,
  abortedUnsent,
  asAnywireError,
  type ErrorCode,
  messageOf,
  withDelivery,
} from './errors.ts';
export { Fault, type FaultCode, type FaultOptions } from './fault.ts';
export type { DecodedMessage, RouteRequest } from './formats/format.ts';
export type { FormatOptions, TypeMapping } from './formats/settings.ts';
export { type HeaderBlock, type HeaderBlocks, readHeaderBlocks } from './formats/soap/header-blocks.ts';
export { valueAt, valuesAt } from './formats/soap/lookup.ts';
export { defaultLimits, type Limits, limitError, resolveLimits } from './limits.ts';
export { type MediaType, parseMediaType, quoteParameter } from './media-type.ts';
export type { ObjectHandle } from './objects/handle.ts';
export type { ObjectOptions } from './objects/hosting.ts';
export { createObject, type RemoteObject, remoteObject } from './objects/remote-object.ts';
export { checkOptionNames } from './option-names.ts';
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
// Writing a transport.
export { refusal } from './server/refusal.ts';
export { createServer, type Server } from './server/server.ts';
export { printable, quote, suggest } from './text.ts';
export type { Traceable, TraceEvent, TraceListener } from './trace/events.ts';
export { type AdmissionOptions, type AuthenticationRequest, admission } from './transport/admission.ts';
export type { EndpointHealth } from './transport/connection-status.ts';
export { type ClosableSocket, OpenConnections, type ServedConnection } from './transport/connections.ts';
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
export {
  type Credentials,
  decodeUrlPart,
  endpointError,
  hostAndPort,
  isLoopback,
  readSettings,
  type UrlKey,
  urlKey,
} from './transport/endpoint.ts';
export { listenOn, type SocketServer } from './transport/listening.ts';
export { local } from './transport/local.ts';
export type { Channel, ChannelListener } from './transport/multiplex/channel.ts';
export { type MultiplexedWire, multiplexedClient } from './transport/multiplex/client.ts';
export { startsWithFrame } from './transport/multiplex/frames.ts';
export { type ConnectionDetails, serveMultiplexed } from './transport/multiplex/server.ts';
export { packageForScheme, registerTransport } from './transport/registry.ts';
export { type AcceptedSocket, callerOf, connectError, serverTls } from './transport/sockets.ts';
export { type FixedFile, spoolClient } from './transport/spool/client.ts';
export type { FileState, Folder } from './transport/spool/folder.ts';
export { type SpoolOptions, spoolKeys } from './transport/spool/options.ts';
export { spoolServer } from './transport/spool/server.ts';
export { fromBase64, toBase64 } from './values/binary.ts';
export { Data, type DataOverrides, data } from './values/data.ts';
export { ExactDate } from './values/date-time.ts';
export { parseJson, toJsonValue } from './values/json.ts';
export { formatName, isRecord, parseName, setKey } from './values/names.ts';
export { QualifiedNames } from './values/qualified-names.ts';
export { describeValue, type LongAs, type Scalar, type ScalarSettings, scalars } from './values/scalars.ts';
