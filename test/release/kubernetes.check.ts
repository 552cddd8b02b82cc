import { execSync } from 'node:child_process';
import { join } from 'node:path';
import { CHART, dataOf, generateSecrets, SITES } from '../deploy/manifests';
import { Kubernetes, KUBERNETES_PROGRAMS } from '../servers/kubernetes';
import { findProgram } from '../servers/programs';
import { eventually } from '../support/wait';

const PREVIOUS_RELEASE = '973378d';

(KUBERNETES_PROGRAMS.every((name) => findProgram(name)) ? describe : describe.skip)(
  'under the restricted level of a real API server',
  () => {
    let cluster: Kubernetes;
    const kubectl = (command: string, input?: string) =>
      cluster.run('kubectl', command.split(' '), input);
    const helm = (command: string) => cluster.run('helm', command.split(' '));
    const list = (kinds: string) => JSON.parse(kubectl(`get ${kinds} --output=json`)).items;
    const imagesOf = ({ containers, initContainers = [] }) =>
      [...containers, ...initContainers].map(({ image }) => image).join();

    /** Waits until every Deployment has had a pod admitted with its present template, and every StatefulSet one at all. */
    async function expectPods() {
      kubectl(`create job doctor-${Date.now()} --from=cronjob/cluster-doctor`);
      await eventually(() => {
        const pods = list('pods');
        const lacking = list('deployments,statefulsets,jobs').filter(
          ({ kind, metadata: { name }, spec }) =>
            !pods.some(
              (pod) =>
                pod.metadata.name.startsWith(`${name}-`) &&
                (kind === 'StatefulSet' || imagesOf(pod.spec) === imagesOf(spec.template.spec)),
            ),
        );
        expect(lacking.map(({ metadata }) => metadata.name)).toEqual([]);
      });
      expect(list('events').filter(({ message }) => /PodSecurity/.test(message))).toEqual([]);
    }

    const generated = () =>
      Object.fromEntries(
        list('secrets').flatMap(({ type, metadata: { name }, data }) =>
          type === 'Opaque' ? [[name, data]] : [],
        ),
      );

    beforeEach(async () => {
      await (cluster = new Kubernetes()).start();
      kubectl('create namespace canopy');
      kubectl('label namespace canopy pod-security.kubernetes.io/enforce=restricted');
      await eventually(() => kubectl('get serviceaccount default'));
      expect(() => kubectl('run unrestricted --image=none')).toThrow(/violates PodSecurity/);
    });
    afterEach(() => cluster.stop());

    test('the chart installs, upgrades, gains a cell and rolls back, and keeps its secrets', async () => {
      const options = `canopy ${CHART} --set=natsTls.enabled=true`;
      expect(helm(`install ${options}`)).toContain('ROOT_PASSWORD');
      await expectPods();
      kubectl('patch secret cluster-secrets --patch={"stringData":{"SMTP_URL":"smtp://mail"}}');
      const secrets = generated();
      expect(Object.keys(secrets)).toHaveLength(7);

      helm(`upgrade ${options} --set=image.tag=next`);
      await expectPods();
      expect(generated()).toEqual(secrets);

      helm(`upgrade ${options} --set=image.tag=next,cells[0].name=cell-1,cells[1].name=cell-2`);
      await expectPods();
      const { 'nats-tls': tls, ...passwords } = secrets;
      expect(generated()).toMatchObject({ ...passwords, 'nats-tls': { 'ca.crt': tls['ca.crt'] } });
      expect(dataOf(list('secrets'), 'Secret', 'nats-tls').hosts).toContain('cell-2-nats');

      helm('rollback canopy 1');
      await expectPods();
      helm('uninstall canopy');
      helm(`install ${options}`);
      expect(generated()).toMatchObject(passwords);
    });

    test("the chart's production values install and upgrade", async () => {
      kubectl('create --filename=-', generateSecrets(...SITES.production));
      for (const tag of ['first', 'next']) {
        helm(
          `upgrade --install canopy ${CHART} --values=${CHART}/values-production.yaml --set=image.tag=${tag}`,
        );
        await expectPods();
      }
    });

    test.each(['evaluation', 'production'] as const)(
      "the %s overlay applies over the previous release's, and then with another image",
      async (overlay) => {
        execSync(`git archive ${PREVIOUS_RELEASE} deploy | tar -x -C ${cluster.folder}`);
        const folder = `deploy/kubernetes/overlays/${overlay}`;
        kubectl('create --filename=-', generateSecrets(...SITES[overlay]));
        kubectl(`apply --kustomize=${join(cluster.folder, folder)}`);
        await expectPods();
        kubectl(`apply --kustomize=${folder}`);
        await expectPods();
        kubectl(
          'apply --filename=-',
          kubectl(`kustomize ${folder}`).replace(/(image: \S*canopy):\S+/g, '$1:next'),
        );
        await expectPods();
        expect(kubectl('get pods --output=yaml')).toContain('canopy:next');
      },
    );
  },
);
