// `@anywire/core/kit`: what transports, contracts and interceptors are built from. Callers and hosts need none of it.

export { messageIdIn } from './addressing/properties.ts';
export { concatBytes, readBody, utf8, wholeBody } from './bytes.ts';
export type { CodecContext, ContractOperation, ElementCodec, MessageCodec } from './call/contract.ts';
export { isService } from './call/service.ts';
export { type Abortable, untilAborted } from './delivery/cancellation.ts';
export { Correlator } from './delivery/correlator.ts';
export { type Connector, Link } from './delivery/link.ts';
export { Outstanding } from './delivery/outstanding.ts';
export { patientDispatch } from './delivery/patient-dispatch.ts';
export { type PolledWire, type PollingServer, pollingServer } from './delivery/polling-server.ts';
export { type PushWire, pushServer } from './delivery/push-server.ts';
export { type QueueConsumer, queueServer } from './delivery/queue-server.ts';
export { setAsideCause } from './delivery/set-aside.ts';
export { backoff, settlesWithin, startTimer } from './delivery/timing.ts';
export { Turns } from './delivery/turns.ts';
export type { Workload } from './delivery/workload.ts';
export { abortedUnsent, asAnywireError, errorCodeOf, messageOf, withDelivery } from './errors.ts';
export { type HeaderBlock, type HeaderBlocks, readHeaderBlocks } from './formats/soap/header-blocks.ts';
export { limitError, resolveLimits } from './limits.ts';
export { type MediaType, parseMediaType, quoteParameter } from './media-type.ts';
export { checkOptionNames } from './option-names.ts';
export { refusal } from './server/refusal.ts';
export { printable, quote, suggest } from './text.ts';
export { type AdmissionOptions, admission } from './transport/admission.ts';
export { type ClosableSocket, OpenConnections, type ServedConnection } from './transport/connections.ts';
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
export type { Channel, ChannelListener } from './transport/multiplex/channel.ts';
export { type MultiplexedWire, multiplexedClient } from './transport/multiplex/client.ts';
export { startsWithFrame } from './transport/multiplex/frames.ts';
export { type ConnectionDetails, serveMultiplexed } from './transport/multiplex/server.ts';
export { packageForScheme } from './transport/registry.ts';
export { type AcceptedSocket, callerOf, connectError, serverTls } from './transport/sockets.ts';
export { type FixedFile, spoolClient } from './transport/spool/client.ts';
export type { FileState, Folder } from './transport/spool/folder.ts';
export { type SpoolOptions, spoolKeys } from './transport/spool/options.ts';
export { spoolServer } from './transport/spool/server.ts';
export { fromBase64, toBase64 } from './values/binary.ts';
export { parseJson } from './values/json.ts';
export { formatName, isRecord, parseName, setKey } from './values/names.ts';
export { QualifiedNames } from './values/qualified-names.ts';
export { describeValue, type Scalar, type ScalarSettings, scalars } from './values/scalars.ts';
