import { registerTransport, type Transport } from '@anywire/core';
import { MqttCaller } from './client.ts';
import { mqttServer } from './server.ts';
import { clientSettings, type MqttOptions, serverSettings } from './settings.ts';

export type { MqttOptions };

declare module '@anywire/core' {
  interface TransportOptions {
    /** The keys of an `mqtt:` or `mqtts:` URL, as options. */
    mqtt?: MqttOptions;
  }
}

/** Requests and replies through an MQTT 5 broker, at QoS 1: `mqtt://host:1883/orders/requests`. */
export const mqtt: Transport = {
  schemes: ['mqtt', 'mqtts'],
  capabilities: { replies: true, oneWay: true, durable: true, streams: false },
  client: (url, context) => new MqttCaller(url, clientSettings(url, context), context),
  server: (url, dispatch, context) => mqttServer(url, serverSettings(url, context), dispatch, context),
};

registerTransport(mqtt);
